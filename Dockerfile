FROM python:3.11-slim AS build
COPY . /src
# Add [dask] after /src to use a cluster.
RUN python -m venv /opt/fcm && /opt/fcm/bin/pip install --no-cache-dir -c /src/constraints.txt /src

FROM python:3.11-slim
RUN useradd --uid 10001 --no-create-home fcm && install -d -o fcm -m 700 /data
COPY --from=build /opt/fcm /opt/fcm
USER 10001
# Kernels are compiled for the processor at the first start, and kept on the volume.
ENV FCM_HOST=0.0.0.0 FCM_PORT=8050 FCM_WORKERS=2 FCM_DATA_DIR=/data NUMBA_CACHE_DIR=/data/kernels
VOLUME /data
EXPOSE 8050
HEALTHCHECK --start-period=120s CMD ["/opt/fcm/bin/python", "-c", "import os, urllib.request as u; u.urlopen('http://127.0.0.1:%s/healthz' % os.environ['FCM_PORT'])"]
CMD ["/opt/fcm/bin/fcm-explorer", "serve", "--no-browser"]

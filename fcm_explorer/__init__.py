"""FCM Explorer. `read_table` is this package's public interface; the rest is private."""

from importlib.metadata import version

from fcm_explorer.tables import read_table

__version__ = version("fcm-explorer")
__all__ = ["read_table"]

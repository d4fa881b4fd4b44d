"""Results as Plotly figures, written as plain dictionaries, which are far quicker to build."""

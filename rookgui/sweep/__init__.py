"""A search over many cells at once, on local threads or a Dask cluster."""

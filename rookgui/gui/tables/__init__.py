"""The Tables page: how our codes compare with the published bounds, and sweeps to improve them."""

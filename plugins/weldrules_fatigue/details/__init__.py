"""Which details an item is, worked out from the model."""

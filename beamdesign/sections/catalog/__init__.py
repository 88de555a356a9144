"""The tables of stock sections."""

"""What the design standards share."""

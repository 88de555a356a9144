"""Reading a schedule or a project file, as a list of members."""

"""The two kinds of table: columns that are arrays, and text that is parsed only where it is wanted."""

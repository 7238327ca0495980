"""What surrounds every page: the visitor's state, the address, navigation and the status line."""

"""Reading a result: the parts of the Communities page, and the panel of one community."""

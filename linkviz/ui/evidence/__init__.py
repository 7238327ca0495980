"""What each family of methods shows on the Evidence page."""

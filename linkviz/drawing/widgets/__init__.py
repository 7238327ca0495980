"""What each browser widget needs and what its events mean, whichever host shows it."""

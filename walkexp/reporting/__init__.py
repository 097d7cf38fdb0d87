"""The static site of `walkexp report`."""

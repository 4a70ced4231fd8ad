"""One folder for each kind of stage. Only the layouts import them."""

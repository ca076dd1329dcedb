"""Tables that the screens and the command line share. Nothing here loads Textual."""

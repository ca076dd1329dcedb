"""One file a lesson. Its words are in `tui/text/*/lessons/`, under the same name."""

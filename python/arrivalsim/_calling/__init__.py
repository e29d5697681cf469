"""The caller's side of a call. `_hosting` is the other."""

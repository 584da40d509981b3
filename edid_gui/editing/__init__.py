"""Makes new bytes: changed values, changed structure, repairs, and the jobs that are built from them."""

"""Air-side equipment and the zone."""

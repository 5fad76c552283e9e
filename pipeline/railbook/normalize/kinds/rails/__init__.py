"""Tables about a rail and how it is mounted: lengths, clearance, accuracy, shoulders, errors and torques."""

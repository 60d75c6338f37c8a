"""An app that misbehaves from inside the site's own processes, when a test asks it to."""

# Files in the site's directory, which is the working directory of each process.
DELIVER_TWICE, TASKS_RUN = "deliver-twice", "tasks-run"
# An answer on which the marker always breaks down.
POISON = "666.666 W"

"""A whole site in one zip file that does not depend on the kind of database.

    manifest.json            the format, the applied migrations and each table's row count
    secret-key
    tables/APP.MODEL.jsonl   the column names, then one row a line

Tables are read and written through the models of the recorded migrations, not today's, so a
later release restores an older backup and then upgrades it.
"""

FORMAT = 1
MANIFEST = "manifest.json"
SECRET_KEY = "secret-key"


class BackupError(Exception):
    pass

"""Writing templates and putting assessments together. The desk is a thin caller of these."""

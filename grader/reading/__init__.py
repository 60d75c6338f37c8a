"""Reading what students type: quantities, formulas and choices. Nothing here sees the key."""

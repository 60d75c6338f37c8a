"""What a problem is: physics, the template engine, the bank and their storage."""

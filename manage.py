#!/usr/bin/env python
from graetz.cli import main

if __name__ == "__main__":
    main()

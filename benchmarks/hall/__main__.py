import sys

from benchmarks.hall import main

sys.exit(main(sys.argv[1:]))

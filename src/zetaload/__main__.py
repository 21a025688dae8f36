import sys

from zetaload.cli.main import main

sys.exit(main())

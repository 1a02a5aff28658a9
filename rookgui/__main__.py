import sys

from rookgui.cli.main import main

sys.exit(main())

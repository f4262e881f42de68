from gimbalviz.cli.main import main

raise SystemExit(main())

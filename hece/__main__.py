from hece.cli import main

main()

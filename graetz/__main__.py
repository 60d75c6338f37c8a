from graetz.cli import main

main()

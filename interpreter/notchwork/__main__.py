from notchwork.cli import main

main()

from mkdocs_covary.cli import main

main(prog_name="covary")

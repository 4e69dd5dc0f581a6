site_name: The Stable | 马厩
docs_dir: pages
hooks: [hook.py]
plugins:
  - search
  - ezlinks
  - livecheck:
      edition: 2024
markdown_extensions:
  - abbr
  - pymdownx.snippets:
      base_path: [samples]
  - pymdownx.superfences:
      custom_fences:
        - name: diagram
          class: diagram
          format: !!python/name:pymdownx.superfences.fence_code_format
  - toc:
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}
nav:
  - Welcome | 欢迎: index.md
  - Feeding time | 喂食: care/feed.md

site_name: Covary
site_description: Subtyping, variance and reference capabilities, with live examples | 子类型、型变与引用权能，示例可即时检查

theme:
  name: material
  font: false
  features:
    - navigation.footer
    - navigation.sections

plugins:
  - bilingual:
      audit:
        fail: ["*", coverage, outdated-claim]
  - livecheck:
      warn_unsupported: true

nav:
  - Home | 首页: index.md
  - Subtyping | 子类型:
      - basics/substitution.md
      - basics/unsound.md
  - Rust:
      - rust/lifetimes.md
      - rust/variance.md
      - rust/mutation.md
      - rust/functions.md
      - rust/own-types.md
      - rust/positions.md
      - rust/higher-ranked.md
      - rust/borrow-checker.md
  - Pony:
      - pony/matrix.md
      - pony/substitution.md
      - pony/classic.md
      - pony/sending.md
      - pony/viewpoints.md
  - Going further | 更进一步:
      - comparison.md
      - exercises.md
      - playground.md
      - rules.md
      - glossary.md
      - further-reading.md
  - Manual | 手册:
      - manual/setup.md
      - manual/sites.md
      - manual/books.md
      - manual/sources.md
      - manual/examples.md
      - manual/running.md
      - manual/options.md
      - manual/audit.md
      - manual/status.md
      - manual/api.md
      - manual/hosts.md
      - manual/deploying.md
      - manual/rust.md
      - manual/pony.md
      - manual/limits.md
      - manual/figures.md
      - manual/architecture.md

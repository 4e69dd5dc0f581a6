"""Everything that the checker says, apart from the rules that decide when to say it.

There is a module for each pass, which imports it as `say`. An error is a `Message`, and carries rustc's code. The rest
is plain `Text`: labels, the titles of fixes, phrases that fill a slot, and the names of what is unsupported.

There is one way to report, `error(span, message, *labels, **values)`:

    cx.error(impl.span, say.IMPLS_OVERLAP, Label(other.span, say.OTHER_IMPL), trait=trait.name, ty=ty)

A method that does something more, such as `Cursor.fail`, which also abandons the construct, takes the same arguments.
Where a diagnostic is needed as a value, `message.at(span, *labels, **values)` makes it.
"""

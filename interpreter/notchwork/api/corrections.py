"""Read the register of corrections."""

from notchwork.api.arguments import PathLike
from notchwork.catalog.catalog import Catalog
from notchwork.register.entries import Correction, Register
from notchwork.register.searching import corrections_about

__all__ = ["Correction", "corrections"]


def corrections(name: str | None = None, *, workspace: PathLike | None = None) -> list[Correction]:
    """List the registered corrections.

    Args:
        name: The id of one correction; or a methodology or table set, as `ID` or `ID@V`, for those that concern it.
        workspace: A folder with its own `corrections/`, read beside the bundled ones.

    Returns:
        Each correction, with what was `wrong`, which way it `moved` ratings, what it `affects` and `concerns`, and
        where it is `mended_in`.

    >>> import notchwork
    >>> (found,) = notchwork.corrections("engine-solve-false-root")
    >>> found.affects, found.mended_in
    ({'releases': ['0.1.0']}, {'release': '0.2.0'})
    """
    catalog = Catalog.open(workspace)
    register = Register(catalog.workspace)
    return corrections_about(catalog, register, name) if name else register.corrections()

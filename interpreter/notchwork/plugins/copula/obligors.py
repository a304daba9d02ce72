"""Turn loans and buckets into the obligors that are simulated."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.run_off import schedule_of

MOST_NAMES = 50_000
LARGEST, SEPARATE = "largest", "separate"


@dataclass(frozen=True)
class Obligors:
    """`count` like obligors. `exposure[t]` is what one of them owes as month t + 1 opens. No rating is a default."""

    count: int
    exposure: Array
    rating: str | None
    country: str
    sector: str

    @property
    def size(self) -> float:
        return float(self.exposure[0])

    @property
    def total(self) -> float:
        return self.size * self.count


def obligors_of(loans: Columns, profile: Array) -> list[Obligors]:
    members = defaultdict(list)
    for row, name in enumerate(loans["obligor"]):
        members[name].append(row)
    if len(members) > MOST_NAMES:
        raise PluginError(f"the simulation takes up to {MOST_NAMES:,} named obligors; put the small ones in buckets")
    found = []
    # In the order of their names, so that sorting a file does not change which random numbers each one gets.
    for name, rows in sorted(members.items()):
        for field in ("obligor_count", "rating", "country", "sector"):
            if len(values := {str(value or "none") for value in loans[field][rows]}) > 1:
                raise PluginError(f"the rows of the obligor {name} differ in {field}: {', '.join(sorted(values))}")
        first, count = rows[0], int(loans["obligor_count"][rows[0]])
        exposure = schedule_of(loans, np.array(rows), profile).balance[:-1] / count
        country, sector = ((loans[field][first] or "").casefold() for field in ("country", "sector"))
        found.append(Obligors(count, exposure, loans["rating"][first], country, sector))
    return found


def with_sectors(groups: list[Obligors], within_countries: bool, missing_sector: str = LARGEST) -> list[Obligors]:
    """Obligors with no sector join the largest one, which diversifies least, or together form a separate one."""
    if missing_sector not in (LARGEST, SEPARATE):
        raise PluginError(f"an obligor with no sector joins the {LARGEST} or a {SEPARATE} one, not {missing_sector}")

    def area(group: Obligors) -> str:
        return group.country if within_countries else ""

    sizes: dict[str, Counter[str]] = defaultdict(Counter)
    for group in (group for group in groups if group.sector):
        sizes[area(group)][group.sector] += group.total  # type: ignore[assignment]
    largest = {name: sectors.most_common(1)[0][0] for name, sectors in sizes.items() if missing_sector == LARGEST}
    return [replace(group, sector=f"{area(group)}/{group.sector or largest.get(area(group), '')}") for group in groups]


def with_top_share(groups: list[Obligors], top_count: int, top_share: float) -> list[Obligors]:
    """Enlarge obligors of the biggest buckets, at the others' cost, until the largest hold the reported share."""
    wanted = top_share * sum(group.total for group in groups)
    places = top_count
    for group in sorted(groups, key=lambda group: -group.size):
        if places and group.size >= wanted / places:
            taken = min(group.count, places)
            wanted, places = wanted - taken * group.size, places - taken
    groups = list(groups)
    while places and wanted > 0:
        size = wanted / places
        roomy = [at for at, group in enumerate(groups) if group.count > 1 and group.size < size < group.total]
        if not roomy:
            raise PluginError(
                f"the {top_count} largest obligors cannot hold {top_share:.1%} of the pool, as no bucket is big "
                "enough; list them as rows of their own, and leave their share out"
            )
        at = max(roomy, key=lambda at: groups[at].total)
        bucket = groups[at]
        rest = (bucket.total - size) / (bucket.count - 1)
        groups[at] = replace(bucket, count=bucket.count - 1, exposure=bucket.exposure * rest / bucket.size)
        groups.append(replace(bucket, count=1, exposure=bucket.exposure * size / bucket.size))
        wanted, places = wanted - size, places - 1
    return groups

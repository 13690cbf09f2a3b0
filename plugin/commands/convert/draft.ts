import type { Conversion, Converted } from "../../codemods/convert/conversion";
import type { LeftAlone, Place } from "../../codemods/convert/place";

/** The conversion of one file, from which places can still be taken back. */
export class Draft {
  private latest: { places: Place[]; converted: Converted } | undefined;

  constructor(
    /** Absolute. */
    readonly path: string,
    readonly conversion: Conversion,
    public places: Place[],
    readonly leftAlone: LeftAlone[],
  ) {}

  write(without: ReadonlySet<Place> = new Set()): Converted {
    const places = this.places.filter((place) => !without.has(place));
    const known = this.latest?.places;
    if (known?.length !== places.length || known.some((place, index) => place !== places[index])) {
      this.latest = { places, converted: this.conversion.write(places) };
    }
    return (this.latest as { converted: Converted }).converted;
  }

  /** Takes back the places that would change more than themselves. */
  guard(): void {
    if (this.places.length === 0 || !this.conversion.refusalOf(this.places)) return;
    const accepted: Place[] = [];
    for (const place of this.places) {
      const refusal = this.conversion.refusalOf([...accepted, place]);
      if (refusal) this.takeBack(place, refusal.reason.replace(/^The(.*)\.$/, "the$1"));
      else accepted.push(place);
    }
  }

  takeBack(place: Place, reason: string): void {
    if (!this.places.includes(place)) return;
    this.places = this.places.filter((other) => other !== place);
    this.leftAlone.push({ offset: place.offset, reason });
  }
}

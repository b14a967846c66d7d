// Arrays of names, the GENERAL dialect's name domain. One whose names all belong to one variable is kept as a
// list of places; any other is a general array of name scalars.
import { asArray, SCALAR, type Shape, type Value } from './array.ts';
import { GeneralValue, Holds, POSITION } from './nested.ts';

export class NameArray extends GeneralValue {
  /**
   * `places` count from 1 in the ravel of an array of the shape `within`, and 0 is θ. Without `within`,
   * it is the scalar that names the whole variable.
   */
  constructor(
    readonly name: string,
    readonly within?: Shape,
    places?: Value,
  ) {
    const array = places === undefined ? undefined : asArray(places);
    super(Holds.Names, array?.shape ?? SCALAR, array?.data.slice());
    this.weight += array?.bytes ?? 0;
  }

  override shownAs(): string[] {
    return [this.name];
  }

  override item(at: number): Value {
    if (!this.within) return this;
    return this.data[at] === 0 ? POSITION : new NameArray(this.name, this.within, this.data[at]);
  }
}

// A sheet as DXF R2010. Python supplies an empty file with the layers and styles, and this adds what is drawn.
// A DXF file is a list of tags, each a group code and a value.

import { supplied } from "./supplied.js";

/** The height of a text's capitals, as a part of the sheet's text height. */
const CAPITALS = 0.7;
/** A linear dimension that has a block of its own, and whose text stands where the file says. */
const DIMENSION_TYPE = 32 + 128;

export function sheetDxf({ views, texts, unit, bounds }) {
  const file = new DxfFile(supplied.emptyDxf, CAPITALS * unit);
  for (const { shapes, measures, y } of views) {
    const moved = ([across, up]) => [across, y + up];
    for (const shape of shapes)
      file.addShape({ ...shape, centre: shape.centre && moved(shape.centre), points: shape.points?.map(moved) });
    for (const { lines, start, end, at, ...measure } of measures) {
      const places = { lines: lines.map((line) => line.map(moved)), start: moved(start), end: moved(end), at: moved(at) };
      file.addMeasure({ ...measure, ...places });
    }
  }
  for (const text of texts) file.addText(text);
  file.fit(bounds, unit);
  return file.toString();
}

/** Writes a text in plain ASCII, so that nothing in it acts as a control code. */
const literal = (text) =>
  text.replace(/[^ -~]|[\\%^{}]|<(?=>)/gu, (sign) => {
    const code = Math.min(sign.codePointAt(0), 0xfffd).toString(16).toUpperCase();
    return supplied.signs[sign] ?? `\\U+${code.padStart(4, "0")}`;
  });

const point = (code, [x, y]) => [[code, x], [code + 10, y], [code + 20, 0]];

class DxfFile {
  #records = [];
  #blocks = [];
  #entities = [];
  #dimensions = 0;

  constructor(empty, textHeight) {
    const lines = empty.trimEnd().split("\n");
    this.tags = Array.from({ length: lines.length / 2 }, (_, at) => [Number(lines[2 * at]), lines[2 * at + 1]]);
    this.textHeight = textHeight;
    this.nextHandle = parseInt(this.#tag([[9, "$HANDSEED"]], 5)[1], 16);
    this.recordTable = this.#tag([[2, "BLOCK_RECORD"]], 5)[1];
    this.modelSpace = { handle: this.#tag([[0, "BLOCK_RECORD"]], 5)[1], tags: this.#entities };
  }

  addShape({ layer, dashed, centre, diameter, points, closed }, space = this.modelSpace) {
    const add = (type, tags) => this.#add(space, type, layer, [...(dashed ? [[6, supplied.dashed]] : []), ...tags]);
    if (centre) add("CIRCLE", [[100, "AcDbCircle"], ...point(10, centre), [40, diameter / 2]]);
    else if (points.length === 2) add("LINE", [[100, "AcDbLine"], ...point(10, points[0]), ...point(11, points[1])]);
    else {
      const corners = points.flatMap(([x, y]) => [[10, x], [20, y]]);
      add("LWPOLYLINE", [[100, "AcDbPolyline"], [90, points.length], [70, closed ? 1 : 0], ...corners]);
    }
  }

  addText({ text, at, layer, upright, centred }, space = this.modelSpace) {
    const look = [[40, this.textHeight], [1, literal(text)], [50, upright ? 90 : 0]];
    const alignment = centred ? [[72, 1], ...point(11, at)] : [];
    this.#add(space, "TEXT", layer, [[100, "AcDbText"], ...point(10, at), ...look, ...alignment, [100, "AcDbText"]]);
  }

  /** A callout is lines and a text. A dimension has the same in a block, for programs that do not draw it anew. */
  addMeasure({ prefix, value, isCallout, lines, start, end, at, upright }) {
    const layer = isCallout ? "callouts" : "dimensions";
    const draw = (space) => {
      for (const points of lines) this.addShape({ layer, points }, space);
      this.addText({ text: prefix + value, at, layer, upright, centred: true }, space);
    };
    if (isCallout) return draw(this.modelSpace);
    const [name, [x, y]] = [`*D${++this.#dimensions}`, lines[0][0]];
    this.#addBlock(name, draw);
    const middle = upright ? [at[0] - this.textHeight / 2, at[1]] : [at[0], at[1] + this.textHeight / 2];
    this.#add(this.modelSpace, "DIMENSION", layer, [
      ...[[100, "AcDbDimension"], [280, 0], [2, name], [3, "Standard"]],
      ...point(10, upright ? [x, start[1]] : [start[0], y]),
      ...point(11, middle),
      ...[[70, DIMENSION_TYPE], [71, 5], [1, `${literal(prefix)}<>`], [100, "AcDbAlignedDimension"]],
      ...point(13, start),
      ...point(14, end),
      ...[[50, upright ? 90 : 0], [100, "AcDbRotatedDimension"]],
    ]);
  }

  /** Scales the dimensions and dashes to the text, and makes the file open on the whole sheet. */
  fit({ left, bottom, right, top }, unit) {
    const set = (path, values) => values.forEach(([code, value]) => (this.#tag(path, code)[1] = value));
    for (const path of [[[9, "$LTSCALE"]], [[9, "$DIMSCALE"]], [[0, "DIMSTYLE"], [2, "Standard"]]]) set(path, [[40, unit]]);
    set([[9, "$EXTMIN"]], point(10, [left, bottom]));
    set([[9, "$EXTMAX"]], point(10, [right, top]));
    // The view's middle is its target plus its centre. LibreCAD takes twice the centre as its top right corner.
    const [centre, target] = [[[12, right / 2], [22, top / 2]], point(17, [left / 2, bottom / 2])];
    set([[0, "VPORT"]], [...centre, ...target, [40, Math.max(top - bottom, right - left)], [41, 1]]);
  }

  toString() {
    this.#tag([[9, "$HANDSEED"]], 5)[1] = this.#handle();
    const before = new Map([
      [this.#position([[2, "BLOCK_RECORD"], [0, "ENDTAB"]]), this.#records],
      [this.#position([[2, "BLOCKS"], [0, "ENDSEC"]]), this.#blocks],
      [this.#position([[2, "ENTITIES"], [0, "ENDSEC"]]), this.#entities],
    ]);
    const written = (value) => (typeof value === "number" ? Number(value.toFixed(6)) : value);
    return this.tags
      .flatMap((tag, position) => [...(before.get(position) ?? []), tag])
      .map(([code, value]) => `${String(code).padStart(3)}\n${written(value)}\n`)
      .join("");
  }

  #addBlock(name, draw) {
    const block = { handle: this.#handle(), tags: this.#blocks };
    this.#records.push(
      ...[[0, "BLOCK_RECORD"], [5, block.handle], [330, this.recordTable]],
      ...[[100, "AcDbSymbolTableRecord"], [100, "AcDbBlockTableRecord"], [2, name]],
    );
    this.#add(block, "BLOCK", "0", [[100, "AcDbBlockBegin"], [2, name], [70, 1], ...point(10, [0, 0]), [3, name], [1, ""]]);
    draw(block);
    this.#add(block, "ENDBLK", "0", [[100, "AcDbBlockEnd"]]);
  }

  #add(space, type, layer, tags) {
    const layerName = layer.toUpperCase().replace("-", "_");
    space.tags.push([0, type], [5, this.#handle()], [330, space.handle], [100, "AcDbEntity"], [8, layerName], ...tags);
  }

  #handle() {
    return (this.nextHandle++).toString(16).toUpperCase();
  }

  /** Finds each tag of `path` after the one before it, and returns the position of the last. */
  #position(path) {
    const after = (from, [code, value]) =>
      this.tags.findIndex((tag, at) => at > from && tag[0] === code && (value === undefined || tag[1] === value));
    return path.reduce(after, -1);
  }

  #tag(path, code) {
    return this.tags[this.#position([...path, [code]])];
  }
}

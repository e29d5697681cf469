// The part of Chart.js 3.9 that the page uses. `detail`, `interval` and `flight` are the page's own.

interface ChartPoint {
  x: number;
  y: number | null;
  /** The lines of its tooltip. */
  detail?: string[];
  interval?: Interval | null;
  flight?: number;
}

interface ChartDataset {
  label: string;
  data: ChartPoint[];
  borderColor?: string;
  [option: string]: unknown;
}

interface ChartAxis {
  min?: number;
  max?: number;
  ticks?: object;
  afterBuildTicks?: (scale: ChartScale) => void;
  [option: string]: unknown;
}

interface ChartScale {
  min: number;
  max: number;
  width: number;
  ticks: {value: number}[];
  getPixelForValue(value: number): number;
}

interface ChartPlugin {
  id: string;
  beforeDatasetsDraw(chart: Chart): void;
}

interface ChartLegendItem {
  text: string;
  datasetIndex: number;
}

declare class Chart {
  static defaults: {color: string; font: {family: string}};
  constructor(canvas: HTMLCanvasElement, configuration: object);
  canvas: HTMLCanvasElement;
  ctx: CanvasRenderingContext2D;
  width: number;
  height: number;
  chartArea: {left: number; top: number; width: number; height: number};
  data: {datasets: ChartDataset[]};
  options: {scales: {x: ChartAxis}};
  scales: {x: ChartScale; y: ChartScale};
  getActiveElements(): {datasetIndex: number; index: number}[];
  isDatasetVisible(index: number): boolean;
  setDatasetVisibility(index: number, visible: boolean): void;
  update(): void;
}

import { cad } from './draughtsman.js';

export const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
export const box = (low, high) => cad.makeBox(low, high);
export const rod = (diameter, from, direction, length) => cad.makeCylinder(diameter / 2, length, from, direction);
const outline = ([first, ...rest]) => rest.reduce((pen, p) => pen.lineTo(p), cad.draw(first)).close();
/** An outline in x and z, from y = 0 to `depth`. */
export const prism = (points, depth) => outline(points).sketchOnPlane('XZ').extrude(-depth);
/** A profile of radius and height, about a vertical axis. */
export const turned = (points, x = 0, y = 0) => outline(points).sketchOnPlane('XZ').revolve(Z).translate(x, y, 0);
const drilled = (r, bottom, top, x, y) =>
  turned(
    [
      [0, bottom - 0.6 * r],
      [r, bottom],
      [r, top],
      [0, top],
    ],
    x,
    y,
  );
const cutAll = (solid, tools) => tools.reduce((rest, tool) => rest.cut(tool), solid);
const around = (count, radius, first, make) =>
  Array.from({ length: count }, (_, i) => first + (2 * Math.PI * i) / count).map((a) =>
    make(radius * Math.cos(a), radius * Math.sin(a)),
  );

export const FRONT_HALF = { block: box([-200, -200, -200], [200, 0, 200]), at: 0 };
export const FRONT_QUARTER = { block: box([0, -200, -200], [200, 0, 200]), at: 0 };
const hub = () =>
  turned([
    [12, 0],
    [50, 0],
    [50, 12],
    [24, 12],
    [24, 30],
    [22, 32],
    [12, 32],
  ]);

/** Each is made, drawn with the options beside it, and must come back. The slow ones are left to the system tests. `features` lists their types, sorted. */
export const PARTS = {
  'ramp with a drilled blind hole': {
    make: () =>
      prism(
        [
          [0, 0],
          [80, 0],
          [80, 12],
          [35, 40],
          [0, 40],
        ],
        50,
      ).cut(drilled(6, 18, 41, 17, 20)),
    features: ['blind-hole'],
  },
  'block with a counterbore, a pocket and a slot': {
    options: { angle: 'first' },
    make: () =>
      cutAll(box([0, 0, 0], [100, 60, 25]), [
        rod(9, [15, 20, 0], Z, 25),
        rod(15, [15, 20, 17], Z, 9),
        box([35, 12, 15], [65, 42, 26]),
        box([78, -1, 19], [88, 61, 26]),
      ]),
    features: ['counterbored-hole', 'pocket', 'slot'],
  },
  'plate with a round slot, a countersink, a fillet and a chamfer, in inches': {
    slow: true,
    options: { units: 'in' },
    make: () =>
      cutAll(
        box([0, 0, 0], [101.6, 50.8, 12.7])
          .fillet(10, (e) => e.containsPoint([0, 0, 5]))
          .chamfer(8, (e) => e.containsPoint([101.6, 50.8, 5])),
        [
          cad
            .draw([50, 15])
            .hLine(25)
            .vSagittaArc(10, -5)
            .hLine(-25)
            .vSagittaArc(-10, -5)
            .close()
            .sketchOnPlane('XY')
            .extrude(13),
          turned(
            [
              [0, 0],
              [4, 0],
              [4, 8.7],
              [8, 12.7],
              [0, 12.7],
            ],
            22,
            30,
          ),
        ],
      ),
    features: ['chamfer', 'countersunk-hole', 'fillet', 'slot'],
  },
  'block with an oblique corner': {
    make: () => box([0, 0, 0], [60, 40, 30]).cut(corner()),
    features: [],
  },
  'hipped roof': {
    slow: true,
    options: { angle: 'first', views: ['front', 'top', 'left'] },
    make: () =>
      prism(
        [
          [0, 0],
          [90, 0],
          [90, 10],
          [65, 35],
          [15, 35],
          [0, 10],
        ],
        50,
      ).intersect(
        outline([
          [0, 0],
          [50, 0],
          [50, 10],
          [30, 35],
          [12, 35],
          [0, 10],
        ])
          .sketchOnPlane('YZ')
          .extrude(90),
      ),
    features: [],
  },
  'bearing block with a rib and crossing holes': {
    slow: true,
    make: () =>
      cutAll(
        box([0, 0, 0], [90, 50, 12])
          .fuse(box([25, 35, 0], [65, 50, 45]))
          .fuse(rod(40, [45, 35, 45], Y, 15))
          .fuse(
            outline([
              [5, 12],
              [35, 12],
              [35, 30],
            ])
              .sketchOnPlane('YZ', 41)
              .extrude(8),
          ),
        [
          rod(20, [45, 30, 45], Y, 30),
          rod(9, [12, 15, 0], Z, 12),
          rod(9, [78, 15, 0], Z, 12),
          rod(5, [45, 42.5, 45], Z, 30),
        ],
      ),
    features: ['through-hole', 'through-hole', 'through-hole', 'through-hole'],
  },
  'pocket with round corners, in two views': {
    options: { views: ['front', 'top'], angle: 'first' },
    make: () =>
      box([0, 0, 0], [70, 50, 20]).cut(
        cad.drawRoundedRectangle(40, 24, 5).sketchOnPlane('XY', 8).extrude(20).translate(30, 22, 0),
      ),
    features: ['fillet', 'fillet', 'fillet', 'fillet', 'pocket'],
  },
  'flange in full section, with counterbored bolt holes': {
    slow: true,
    options: { views: ['front', 'top'], hidden: false, sections: { front: FRONT_HALF } },
    make: () =>
      cutAll(
        hub(),
        around(6, 38, 0, (x, y) =>
          turned(
            [
              [0, 0],
              [3.3, 0],
              [3.3, 6],
              [5.5, 6],
              [5.5, 12],
              [0, 12],
            ],
            x,
            y,
          ),
        ),
      ),
    features: ['chamfer', ...Array(6).fill('counterbored-hole'), 'through-hole'],
  },
  'flange in half section, with a groove in its bore': {
    options: { views: ['front', 'top'], angle: 'first', hidden: false, sections: { front: FRONT_QUARTER } },
    make: () => cutAll(hub(), [rod(30, [0, 0, 18], Z, 4), ...around(4, 38, 0, (x, y) => rod(9, [x, y, 0], Z, 12))]),
    features: ['chamfer', ...Array(5).fill('through-hole')],
  },
  'shaft with a fillet, a keyseat and a cross hole': {
    slow: true,
    make: () =>
      cutAll(
        cad
          .draw([0, 0])
          .hLine(20)
          .vLine(20)
          .hLine(-5)
          .tangentArcTo([12, 23])
          .vLineTo(88)
          .lineTo([10, 90])
          .hLineTo(0)
          .close()
          .sketchOnPlane('XZ')
          .revolve(Z),
        [
          cad
            .draw([-4, 55])
            .vLine(20)
            .hSagittaArc(8, 4)
            .vLine(-20)
            .hSagittaArc(-8, 4)
            .close()
            .sketchOnPlane('XZ', 8)
            .extrude(10),
          rod(6, [-30, 0, 10], X, 60),
        ],
      ),
    features: ['chamfer', 'fillet', 'slot', 'through-hole'],
  },
  'ball stud': {
    slow: true,
    options: { views: ['front', 'top'] },
    make: () => rod(12, [0, 0, 0], Z, 30).fuse(cad.makeSphere(10).translateZ(30)),
    features: [],
  },
  'plate with 48 holes and 12 notches': {
    slow: true,
    options: { views: ['top', 'front'] },
    make: () =>
      box([0, 0, 0], [260, 120, 8]).cut(
        cad.makeCompound([
          ...Array.from({ length: 48 }, (_, i) =>
            rod(5 + (i % 3), [20 + 20 * (i % 12), 18 + 20 * Math.floor(i / 12), -1], Z, 10),
          ),
          ...Array.from({ length: 12 }, (_, i) => box([15 + 20 * i, 95 + i, -1], [26 + 20 * i, 121, 9])),
        ]),
      ),
    features: [...Array(12).fill('slot'), ...Array(48).fill('through-hole')],
  },
  'housing with many pockets and holes': {
    slow: true,
    make: () =>
      cutAll(box([0, 0, 0], [140, 90, 50]), [
        box([10, 10, 12], [62, 55, 51]),
        box([72, 14, 25], [128, 42, 51]),
        box([-1, 66, 36], [141, 78, 51]),
        box([95, -1, -1], [112, 91, 9]),
        box([20, 22, 6], [41, 37, 13]),
        prism(
          [
            [120, 0],
            [140, 18],
            [140, 0],
          ],
          90,
        ),
        rod(16, [50, -1, 31], Y, 12),
        rod(10, [141, 53, 28], [-1, 0, 0], 40),
        ...[15, 45, 80, 118].map((x) => drilled(2.5, 38, 51, x, 84)),
      ]),
    features: [...Array(5).fill('blind-hole'), 'pocket', 'pocket', 'pocket', 'slot', 'slot', 'through-hole'],
  },
  'hexagon nut': {
    slow: true,
    make: () =>
      cad
        .drawPolysides(17, 6)
        .sketchOnPlane('XY')
        .extrude(14)
        .intersect(
          turned([
            [8, 0],
            [20, 0],
            [20, 10],
            [14, 14],
            [8, 14],
          ]),
        ),
    features: ['through-hole'],
  },
  'clevis without a side view': {
    slow: true,
    options: { views: ['front', 'top'] },
    make: () =>
      cutAll(box([0, 0, 0], [50, 40, 30]).fuse(rod(30, [50, 0, 15], Y, 40)), [
        box([20, 10, -1], [70, 30, 31]),
        rod(12, [50, 0, 15], Y, 40),
      ]),
    features: ['slot', 'through-hole', 'through-hole'],
  },
};

/** The tetrahedron that takes off the corner at (60, 0, 30). */
function corner() {
  const [a, b, c, tip] = [
    [25, 0, 30],
    [60, 25, 30],
    [60, 0, 10],
    [60, 0, 30],
  ];
  return cad.makeSolid(
    [
      [a, b, c],
      [a, b, tip],
      [b, c, tip],
      [c, a, tip],
    ].map((face) => cad.makePolygon(face)),
  );
}

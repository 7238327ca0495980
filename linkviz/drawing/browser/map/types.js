// The shapes of the map's data. Python's side of the first four is `drawing/scene.py`.

/**
 * @typedef {object} Graph
 * @property {string} id
 * @property {string[]} names
 * @property {Int32Array} links the two ends of each
 * @property {ArrayLike<number> | null} weights
 * @property {ArrayLike<number> | null} directions per link, bit 1 is forwards and bit 2 backwards
 * @property {ArrayLike<number> | null} sides 0 or 1 per node
 * @property {Int32Array} starts a node's links begin here in `incident`
 * @property {Int32Array} incident
 * @property {number} nNodes
 * @property {number} nLinks
 *
 * @typedef {object} Cover
 * @property {Int32Array} labels per link, its community or -1
 * @property {Uint8Array} bridges
 * @property {Int32Array} starts a node's memberships begin here in `communities` and `counts`
 * @property {Int32Array} communities
 * @property {Int32Array} counts how many of the node's links the community holds
 * @property {Int32Array} colours per community, a place in `palette`
 * @property {string[]} palette
 * @property {Record<number, string>} [names]
 *
 * @typedef {object} Overlay
 * @property {string} [id]
 * @property {{palette: string[], colours: Int32Array}} [links]
 * @property {Pies} [pies]
 * @property {Uint8Array} [dashed]
 * @property {Uint8Array} [marked]
 * @property {ArrayLike<number>} [linkWidths]
 * @property {ArrayLike<number>} [nodeSizes]
 * @property {string[]} [linkNotes]
 * @property {string[]} [nodeNotes]
 *
 * @typedef {object} Column A value per node: a number (NaN if none), or a place in `kinds`.
 * @property {string} name
 * @property {Float64Array | Int32Array} values
 * @property {string[]} [kinds] the commonest first; rare ones are not listed
 *
 * @typedef {object} Pies A node's slices begin at `starts[node]`.
 * @property {Int32Array} starts
 * @property {Int32Array} colours
 * @property {ArrayLike<number>} shares
 * @property {string[]} palette
 *
 * @typedef {{x: number, y: number}} Point
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 * @typedef {{x: number, y: number, unit: number}} Camera The centre, and pixels per layout unit.
 * @typedef {{width: number, height: number, ink: string, paper: string, dark: boolean}} Sheet
 * @typedef {{colour: string, size: string}} Choice The names of two columns.
 *
 * @typedef {object} Key One entry of the legend.
 * @property {"title" | "disc" | "faint" | "square" | "shared" | "line" | "dash" | "ramp"} mark
 * @property {string} text
 * @property {string[]} [colours]
 * @property {number} [size] as a multiple of the usual radius or width
 *
 * @typedef {object} Looks How nodes and links are coloured and sized.
 * @property {Pies} pies
 * @property {ArrayLike<number>} sizes as multiples of the usual radius
 * @property {number} largest of the sizes
 * @property {(link: number) => number} linkColour a place in `linkPalette`, or -1
 * @property {string[]} linkPalette
 * @property {ArrayLike<number> | null} widths as multiples of the usual width
 * @property {Uint8Array} dashed
 * @property {"coloured" | "plain" | "none"} regions
 * @property {Column[]} columns those that were chosen
 * @property {Key[]} legend
 *
 * @typedef {object} Placed Where things are on the sheet, in pixels.
 * @property {Float32Array} xs
 * @property {Float32Array} ys
 * @property {Float32Array} radii
 * @property {number[]} nodes those in sight
 * @property {Uint8Array | null} included per node, when only a part is drawn
 * @property {number} radius of a usual node
 * @property {number} reach the length at which a link has half faded
 * @property {number} unit
 * @property {Point} origin of the layout
 *
 * @typedef {{links: number[], alphas: number[], width: number}} Strokes The links to draw.
 * @typedef {Box & {community: number, loops: number[][], area: number, nMajor: number}} Region
 *   Its islands come first, by size: `area` is the largest one's, and `nMajor` are comparable.
 * @typedef {Box & {text: string, size: number, node?: number, community?: number, isReversed?: boolean}} Label
 *
 * @typedef {object} Subject What a picture is of.
 * @property {Graph} graph
 * @property {Cover} cover
 * @property {Overlay} overlay
 * @property {Looks} looks
 * @property {Float64Array} points x and y of each node, in layout units
 * @property {CloseUp | null} closeUp
 *
 * @typedef {object} CloseUp An opened community.
 * @property {number} community
 * @property {Uint8Array} members per node
 * @property {number[]} nodes the members and their nearest outsiders
 * @property {number[]} links
 * @property {number} unshown how many more outsiders it has links to
 * @property {number} margin pixels at the left that the list of members covers
 * @property {number} reach the length, in layout units, at which a link has half faded
 *
 * @typedef {object} Arrangement
 * @property {Sheet} sheet
 * @property {boolean} isDraft it has no regions and no labels
 * @property {Placed} placed
 * @property {Strokes} strokes
 * @property {Uint8Array} ringed per node: it is shared, and there is room to say so
 * @property {Region[]} regions
 * @property {Label[]} labels
 * @property {(Key & Box)[]} legend
 *
 * @typedef {Subject & Arrangement} Scene
 * @typedef {{node: number} | {community: number} | {only: "overlap" | "marked"}} Focus
 * @typedef {Scene & {faint: number[], node: number | null}} Spotlight
 */

export {};

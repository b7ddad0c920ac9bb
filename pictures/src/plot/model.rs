//! What a plot shows.

/// Panels of series. They share their axes, which fit themselves to the data, and one legend.
#[derive(Clone, Debug)]
pub struct Plot {
    /// What it is, for a viewer's tab and for screen readers. It is not drawn: papers have captions.
    pub title: String,
    /// The title of the axis of [`Datum::at`].
    pub across: String,
    /// The title of the axis of [`Datum::value`].
    pub measure: String,
    /// How the data are drawn.
    pub kind: Kind,
    /// The panels, in reading order.
    pub panels: Vec<Panel>,
}

/// How a plot draws its data.
#[derive(Clone, Debug)]
pub enum Kind {
    /// Markers joined in order, with their ranges as a band.
    Lines,
    /// Markers with nothing between them, and their ranges as whiskers.
    Points,
    /// Lines through many data, of which a few get markers.
    Curves,
    /// The same over a count, whose axis is linear.
    Cactus,
    /// Markers on two equal axes, with the diagonal.
    Scatter,
    /// A row for each of these names, which [`Datum::at`] indexes. Values go to the right.
    Rows(Vec<String>),
}

/// The series that share a frame.
#[derive(Clone, Debug)]
pub struct Panel {
    /// What stands above it. It may be empty.
    pub title: String,
    /// Its series.
    pub series: Vec<Series>,
}

/// Data that share a look and a key in the legend.
#[derive(Clone, Debug)]
pub struct Series {
    /// Its name in the legend. With an empty one it has no key there.
    pub label: String,
    /// Which colour, dashes and marker it has. The same number looks the same in every plot.
    /// With none it is grey.
    pub style: Option<usize>,
    /// Its data, in order.
    pub data: Vec<Datum>,
}

/// One marker.
#[derive(Clone, Debug)]
pub struct Datum {
    /// Its place on the first axis.
    pub at: f64,
    /// Its place on the second.
    pub value: f64,
    /// How far it spreads on the second.
    pub range: [f64; 2],
    /// Whether the marker is an outline.
    pub hollow: bool,
    /// What a viewer shows under the pointer.
    pub tooltip: String,
}

use core::ffi::CStr;
use core::fmt;

/// Declares each warning once: its bit, its names in Rust and elsewhere, and its words.
macro_rules! warnings {
    ($($bit:literal $name:ident $word:ident $message:literal)*) => {
        /// Something that the user of a fit should know. The numbers never change.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Warning {
            $(#[doc = $message] $name = $bit,)*
        }

        impl Warning {
            const ALL: &[Self] = &[$(Self::$name),*];

            /// A name for programs, such as `no_edges`. It never changes.
            pub const fn name(self) -> &'static CStr {
                match self {
                    $(Self::$name => const { terminated(concat!(stringify!($word), "\0")) },)*
                }
            }

            /// The warning in plain words.
            pub const fn message(self) -> &'static CStr {
                match self {
                    $(Self::$name => const { terminated(concat!($message, "\0")) },)*
                }
            }
        }
    };
}

const fn terminated(text: &str) -> &CStr {
    match CStr::from_bytes_with_nul(text.as_bytes()) {
        Ok(text) => text,
        Err(_) => c"",
    }
}

warnings! {
    0 NoEdges no_edges "the graph has no edges, so every probability is 0"
    1 RankLowered rank_lowered "the graph cannot support the rank that was asked for, so it was lowered"
    2 NoRealSolution no_real_solution "the cycle equations had no real solution at a rank that was tried, only a least-squares compromise"
    3 GuardSteppedDown guard_stepped_down "a component was not borne out by the graph, so the rank was lowered"
    4 InvisibleComponent invisible_component "a component with mean near zero, such as equal-sized communities, is invisible to path counts; use the refined method"
    5 SampledCounts sampled_counts "exact counting would take too long, so the cycle totals were estimated by sampling"
    6 NotConverged not_converged "the eigenvectors had not settled at the iteration limit; the weakest components are approximate"
    7 RankCapped rank_capped "the rank is at the method's limit; the graph may have more structure than the model holds"
    8 BelowNoise below_noise "the rank that was asked for includes components that do not stand clear of the noise"
    9 VerySparse very_sparse "nodes have fewer than two links on average, so their positions are very uncertain"
    10 AllPairsLinked all_pairs_linked "every pair of nodes, or every pair across two sides, is linked or nearly so, as when a correlation or distance matrix, or a table that lists all pairs, is read as edges; keep only the pairs whose value passes a threshold"
    11 OnlyPairs only_pairs "the graph is little but separate pairs of nodes, as when a table of nodes, or a column of row ids, is read as edges; give a table of edges, and choose the two columns that hold their ends"
    12 OnlyStars only_stars "the graph is little but stars, as when a table of nodes, or a column of row ids or of relation words, is read as edges; give a table of edges, and choose the two columns that hold their ends"
    13 UnusedOptions unused_options "the options for counts, the guard and tau have no effect unless the method is moments"
    14 OneWayEdges one_way_edges "many edges go one way only, and were read as going both ways; to keep their directions, use the option directed"
    15 NetworksDiffer networks_differ "the networks differ by more than chance, so the model describes only their average"
    16 TiedEigenvalues tied_eigenvalues "some eigenvalues are too close to tell apart, so their intervals and their components' bands may be too narrow; those of motifs and pairs still hold"
    17 UnexplainedTriangles unexplained_triangles "the network's triangles differ from the model's by more than chance, so its links may not be independent or of low rank, and the intervals may be too narrow"
    18 DominantNodes dominant_nodes "a few nodes carry much of a component, so the intervals of eigenvalues and motifs rest on few observations and may be too narrow"
    19 FewLinks few_links "nodes have fewer than ten links on average, or lack fewer than ten, so the intervals of pairs and the band may be too narrow"
    20 FaintComponents faint_components "several components barely stand above the noise, so more are likely hidden in it, and the intervals of pairs may be too narrow"
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message().to_str().map_err(|_| fmt::Error)?)
    }
}

/// A set of warnings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Warnings(u64);

impl Warnings {
    /// The set that has warning `k` where bit `k` is set.
    pub fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    /// Bit `k` is set for warning `k`.
    pub fn bits(self) -> u64 {
        self.0
    }

    /// Whether the set holds `warning`.
    pub fn contains(self, warning: Warning) -> bool {
        self.0 >> warning as u32 & 1 == 1
    }

    /// The warnings in the set, by number.
    pub fn iter(self) -> impl Iterator<Item = Warning> {
        Warning::ALL
            .iter()
            .copied()
            .filter(move |&warning| self.contains(warning))
    }

    pub(crate) fn insert(&mut self, warning: Warning) {
        self.0 |= 1 << warning as u32;
    }

    pub(crate) fn extend(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        warnings
            .into_iter()
            .for_each(|warning| self.insert(warning));
    }
}

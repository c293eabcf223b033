//! Fewer points for a long curve.

use crate::figures::scene::Point;

/// A curve is thinned to about this many points.
const MOST_POINTS: usize = 600;

/// A point, with its place in its bucket.
#[derive(Clone, Copy)]
struct Picked {
    index: usize,
    x: f64,
    y: f64,
}

/// Keeps the first, lowest and highest point of each bucket, so that no peak is lost. `share`
/// is the part of the whole curve that these items make up.
pub(crate) fn thinned<T>(items: &[T], share: f64, point: impl Fn(&T) -> Point) -> Vec<Point> {
    let room = ((MOST_POINTS as f64 * share) as usize).max(6);
    if items.len() <= room {
        return items.iter().map(point).collect();
    }
    let mut points = Vec::with_capacity(room + 4);
    for bucket in items.chunks(items.len().div_ceil(room / 3)) {
        let (x, y) = point(&bucket[0]);
        let first = Picked { index: 0, x, y };
        let mut lowest = first;
        let mut highest = first;
        for (index, item) in bucket.iter().enumerate() {
            let (x, y) = point(item);
            if y < lowest.y {
                lowest = Picked { index, x, y };
            } else if y > highest.y {
                highest = Picked { index, x, y };
            }
        }
        let mut kept = [first, lowest, highest];
        kept.sort_by_key(|picked| picked.index);
        for picked in kept {
            points.push((picked.x, picked.y));
        }
    }
    if let Some(last) = items.last() {
        points.push(point(last));
    }
    points.dedup();
    points
}

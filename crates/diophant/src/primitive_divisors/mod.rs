//! Lucas and Lehmer pairs whose nth term has no primitive divisor.

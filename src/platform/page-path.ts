/** Set by the proxy on every page request, because a layout is not told which page it frames. */
export const PAGE_PATH_HEADER = "x-parley-path";

// Which files are a ROM's, by their names.

export const isRomImage = ({ name }: File): boolean => /\.(bin|rom|hex)$/i.test(name);

export const isLabelFile = ({ name }: File): boolean => /\.(lbl|labels?|sym|vs|vice|dbg)$/i.test(name);

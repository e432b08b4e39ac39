/** What one block of metadata says, as it is written there. */
export interface Statement {
  /** These three list alternatives, best first. */
  caption?: string[];
  credit?: string[];
  copyright?: string[];
  creators?: string[];
  tags?: string[];
  /** Its make and model. */
  camera?: string[];
  sourceType?: string[];
  /** Its text does not say how it is encoded, and could be read in more than one way. */
  isGuessed?: boolean;
}

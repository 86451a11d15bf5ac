//! Signal processing for speech: LPC, LSF, pitch marks, MFCC and overlap-add.

namespace DotGain.Formats.Tiffs;

/// <summary>The tags of TIFF 6.0 that plates, pictures and proofs use.</summary>
internal enum TiffField
{
    Width = 256,
    Height = 257,
    BitsPerSample = 258,
    Compression = 259,
    Photometric = 262,
    FillOrder = 266,
    Description = 270,
    StripOffsets = 273,
    Orientation = 274,
    SamplesPerPixel = 277,
    RowsPerStrip = 278,
    StripByteCounts = 279,
    XResolution = 282,
    YResolution = 283,
    PlanarConfiguration = 284,
    PageName = 285,
    Group3Options = 292,
    ResolutionUnit = 296,
    Software = 305,
    Predictor = 317,
    ColourMap = 320,
    TileWidth = 322,
    TileHeight = 323,
    TileOffsets = 324,
    TileByteCounts = 325,
    InkSet = 332,
    InkNames = 333,
    NumberOfInks = 334,
    ExtraSamples = 338,
    SampleFormat = 339,
    IccProfile = 34675,
}

/// <summary>The types of value that we write.</summary>
internal enum TiffType
{
    Ascii = 2,
    Short = 3,
    Long = 4,
    Rational = 5,
    Undefined = 7,
    Long8 = 16,
}

/// <summary>The values of <see cref="TiffField.Compression"/> that we write.</summary>
internal enum TiffCompression
{
    None = 1,
    Group4 = 4,
    Lzw = 5,
    PackBits = 32773,
}

/// <summary>The values of <see cref="TiffField.Photometric"/>.</summary>
internal enum TiffColours
{
    MinIsWhite = 0,
    MinIsBlack = 1,
    Rgb = 2,
    Palette = 3,
    Separated = 5,
    CieLab = 8,
    IccLab = 9,
    ItuLab = 10,
}

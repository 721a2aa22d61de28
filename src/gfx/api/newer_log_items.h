// Newer log items: those that sokol added with transient writes and copies.
//
// Their rules never panic. A broken rule is logged once, and the call is dropped only if it cannot be carried out.
#pragma once

// clang-format off
// sokol's newer items, named SG_LOGITEM_<name>.
#define _SG_NEWER_LOG_ITEMS(X) \
    X(WRITE_BUFFER_TRANSIENT_BUFFER_ALIVE, "the buffer does not exist") \
    X(WRITE_BUFFER_TRANSIENT_BUFFER_VALID, "the buffer must be VALID") \
    X(WRITE_IMAGE_TRANSIENT_IMAGE_ALIVE, "the image does not exist") \
    X(WRITE_IMAGE_TRANSIENT_IMAGE_VALID, "the image must be VALID") \
    X(WRITE_BUFFER_UNSEALED_BUFFER_UNSEALED, "never logged") \
    X(WRITE_IMAGE_UNSEALED_IMAGE_UNSEALED, "never logged") \
    X(COPY_BUFFER_TO_BUFFER_SRC_ALIVE, "the source buffer does not exist") \
    X(COPY_BUFFER_TO_BUFFER_SRC_VALID, "the source buffer must be VALID") \
    X(COPY_BUFFER_TO_BUFFER_DST_ALIVE, "the destination buffer does not exist") \
    X(COPY_BUFFER_TO_BUFFER_DST_VALID, "the destination buffer must be VALID") \
    X(COPY_BUFFER_TO_IMAGE_SRC_ALIVE, "the source buffer does not exist") \
    X(COPY_BUFFER_TO_IMAGE_SRC_VALID, "the source buffer must be VALID") \
    X(COPY_BUFFER_TO_IMAGE_DST_ALIVE, "the destination image does not exist") \
    X(COPY_BUFFER_TO_IMAGE_DST_VALID, "the destination image must be VALID") \
    X(VALIDATE_BUFFERDESC_STAGING_VS_VERTEXBUFFER, "a staging buffer cannot be a vertex buffer") \
    X(VALIDATE_BUFFERDESC_STAGING_VS_INDEXBUFFER, "a staging buffer cannot be an index buffer") \
    X(VALIDATE_BUFFERDESC_STAGING_VS_STORAGEBUFFER, "a staging buffer cannot be a storage buffer") \
    X(VALIDATE_BUFFERDESC_STAGING_VS_INJECTED, "a staging buffer cannot be injected") \
    X(VALIDATE_BUFFERDESC_STAGING_VS_COPYDST, "a staging buffer cannot have usage.copy_dst") \
    X(VALIDATE_BUFFERDESC_STAGING_VS_INITIALDATA, "a staging buffer takes no initial data") \
    X(VALIDATE_BUFFERDESC_STAGING_COPYSRC, "never logged") \
    X(VALIDATE_BUFFERDESC_WRITEUNSEALED_VS_WRITETRANSIENT, "set only one of write_unsealed and write_transient") \
    X(VALIDATE_BUFFERDESC_WRITEUNSEALED_VS_COPYDST, "never logged") \
    X(VALIDATE_BUFFERDESC_WRITEUNSEALED_VS_STAGING, "a staging buffer cannot have usage.write_unsealed") \
    X(VALIDATE_BUFFERDESC_WRITEUNSEALED_VS_INITIALDATA, "never logged") \
    X(VALIDATE_BUFFERDESC_WRITETRANSIENT_VS_COPYDST, "a transient buffer cannot have usage.copy_dst") \
    X(VALIDATE_BUFFERDESC_WRITETRANSIENT_VS_INITIALDATA, "a transient buffer takes no initial data") \
    X(VALIDATE_BUFFERDESC_WRITETRANSIENT_VS_INJECTED, "a transient buffer cannot be injected") \
    X(VALIDATE_BUFFERDESC_COPYDST_VS_INITIALDATA, "never logged") \
    X(VALIDATE_IMAGEDESC_WRITETRANSIENT_VS_ATTACHMENT, "an attachment cannot have usage.write_transient") \
    X(VALIDATE_IMAGEDESC_WRITETRANSIENT_VS_INJECTED, "a transient image cannot be injected") \
    X(VALIDATE_IMAGEDESC_COPYDST_VS_ATTACHMENT, "never logged") \
    X(VALIDATE_SHADERDESC_VIEW_STORAGEBUFFER_VERTEXSHADER_READWRITE, "never logged") \
    X(VALIDATE_PIPELINEDESC_COLOR_COUNT, "never logged") \
    X(VALIDATE_PIPELINEDESC_SHADER_HLSL_REGISTER_U_VS_COLOR_COUNT, "never logged") \
    X(VALIDATE_PIPELINEDESC_SHADER_HLSL_REGISTER_U_LIMIT, "never logged") \
    X(VALIDATE_ABND_VBUF_VS_SBVIEW_READWRITE, "never logged") \
    X(VALIDATE_ABND_IBUF_VS_SBVIEW_READWRITE, "never logged") \
    X(VALIDATE_ABND_SBVIEW_READWRITE_VS_WRITETRANSIENT, "a shader cannot write a transient buffer") \
    X(VALIDATE_ABND_SBVIEW_READONLY_VS_READWRITE, "never logged") \
    X(VALIDATE_ABND_SBVIEW_READWRITE_VS_READ, "never logged") \
    X(VALIDATE_DRAW_WRITE_BUFFER_TRANSIENT_MISSING, "a bound transient buffer was not written in this frame") \
    X(VALIDATE_DRAW_WRITE_IMAGE_TRANSIENT_MISSING, "a bound transient image was not written in this frame") \
    X(VALIDATE_DISPATCH_WRITE_BUFFER_TRANSIENT_MISSING, "a bound transient buffer was not written in this frame") \
    X(VALIDATE_DISPATCH_WRITE_IMAGE_TRANSIENT_MISSING, "a bound transient image was not written in this frame") \
    X(VALIDATE_WRITEBUFFERTRANSIENT_USAGE, "the buffer lacks usage.write_transient") \
    X(VALIDATE_WRITEBUFFERTRANSIENT_WRITE_BEFORE_BIND, "the buffer was already bound in this frame") \
    X(VALIDATE_WRITEBUFFERTRANSIENT_WRITE_BEFORE_COPY, "the buffer was already copied from in this frame") \
    X(VALIDATE_WRITEBUFFERTRANSIENT_DST_OFFSET_ALIGNMENT, "dst.offset must be a multiple of 4") \
    X(VALIDATE_WRITEIMAGETRANSIENT_USAGE, "the image lacks usage.write_transient") \
    X(VALIDATE_WRITEIMAGETRANSIENT_WRITE_BEFORE_BIND, "the image was already bound or copied from in this frame") \
    X(VALIDATE_WRITEIMAGE_BYTESPERROW_TOO_SMALL, "bytes_per_row is less than a row of the region") \
    X(VALIDATE_WRITEIMAGE_BYTESPERSLICE_TOO_SMALL, "bytes_per_slice is less than a slice of the region") \
    X(VALIDATE_WRITEIMAGE_DST_X_ALIGNMENT, "dst.x must be on a block boundary") \
    X(VALIDATE_WRITEIMAGE_DST_Y_ALIGNMENT, "dst.y must be on a block boundary") \
    X(VALIDATE_WRITEIMAGE_WIDTH_MULTIPLE, "size.width must be whole blocks, or reach the edge") \
    X(VALIDATE_WRITEIMAGE_HEIGHT_MULTIPLE, "size.height must be whole blocks, or reach the edge") \
    X(VALIDATE_COPYBUFFERTOBUFFER_INSIDE_PASS, "copying is not possible inside a pass") \
    X(VALIDATE_COPYBUFFERTOBUFFER_SRC_VS_DST_BUFFER, "the source and the destination must be different buffers") \
    X(VALIDATE_COPYBUFFERTOBUFFER_COPY_SRC, "never logged") \
    X(VALIDATE_COPYBUFFERTOBUFFER_COPY_DST, "never logged") \
    X(VALIDATE_COPYBUFFERTOBUFFER_ZERO_SIZE, "size must be above 0") \
    X(VALIDATE_COPYBUFFERTOBUFFER_SRC_OFFSET_ALIGNMENT, "src.offset must be a multiple of 4") \
    X(VALIDATE_COPYBUFFERTOBUFFER_DST_OFFSET_ALIGNMENT, "dst.offset must be a multiple of 4") \
    X(VALIDATE_COPYBUFFERTOBUFFER_SRC_OVERFLOW, "the copy would pass the end of the source") \
    X(VALIDATE_COPYBUFFERTOBUFFER_DST_OVERFLOW, "the copy would pass the end of the destination") \
    X(VALIDATE_COPYBUFFERTOBUFFER_WEBGL2_INDEX_BUFFER, "never logged") \
    X(VALIDATE_COPYBUFFERTOIMAGE_WEBGL2_INDEX_BUFFER, "never logged") \
    X(VALIDATE_COPYBUFFERTOIMAGE_BYTESPERROW_TOO_SMALL, "bytes_per_row is less than a row of the region") \
    X(VALIDATE_COPYBUFFERTOIMAGE_BYTESPERSLICE_TOO_SMALL, "bytes_per_slice is less than a slice of the region") \
    X(VALIDATE_COPYBUFFERTOIMAGE_SRC_STAGING_INDEX_BUFFER, "never logged") \
    X(VALIDATE_COPYBUFFERTOIMAGE_SRC_STAGING_BUFFER, "never logged") \
    X(VALIDATE_COPYBUFFERTOIMAGE_INSIDE_PASS, "copying is not possible inside a pass") \
    X(VALIDATE_COPYBUFFERTOIMAGE_COPY_SRC, "never logged") \
    X(VALIDATE_COPYBUFFERTOIMAGE_COPY_DST, "never logged") \
    X(VALIDATE_COPYBUFFERTOIMAGE_SRC_OFFSET_ALIGNMENT, "src.offset must be a whole number of pixels or blocks") \
    X(VALIDATE_COPYBUFFERTOIMAGE_BYTESPERROW_MULTIPLE_BLOCKSIZE, "bytes_per_row must be whole pixels or blocks") \
    X(VALIDATE_COPYBUFFERTOIMAGE_BYTESPERROW_MULTIPLE_256, "never logged") \
    X(VALIDATE_COPYBUFFERTOIMAGE_BYTESPERSLICE, "bytes_per_slice must be a positive number of rows") \
    X(VALIDATE_COPYBUFFERTOIMAGE_SRC_OVERFLOW, "the copy would pass the end of the source") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_MIPLEVEL, "the image has no such mip") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_WIDTH, "size.width must be 0 to that of the mip") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_HEIGHT, "size.height must be 0 to that of the mip") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_NUMSLICES, "size.num_slices must be 0 to that of the mip") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_WIDTH_MULTIPLE, "size.width must be whole blocks, or reach the edge") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_HEIGHT_MULTIPLE, "size.height must be whole blocks, or reach the edge") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_X_RANGE, "dst.x must lie inside the mip") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_Y_RANGE, "dst.y must lie inside the mip") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_SLICE_RANGE, "dst.slice must lie inside the mip") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_X_ALIGNMENT, "dst.x must be on a block boundary") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_Y_ALIGNMENT, "dst.y must be on a block boundary") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_WIDTH_OVERFLOW, "the box passes the right edge of the mip") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_HEIGHT_OVERFLOW, "the box passes the bottom edge of the mip") \
    X(VALIDATE_COPYBUFFERTOIMAGE_DST_NUMSLICES_OVERFLOW, "the box passes the last slice of the mip")
// clang-format on

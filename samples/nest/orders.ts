import {
  Body,
  Controller,
  Get,
  NotFoundException,
  Param,
  Patch,
  Post,
  Query,
  UseInterceptors,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { InjectRepository } from '@nestjs/typeorm';
import { PatchBody, type PatchOf, Returns } from 'builder-for/nest';
import { Repository } from 'typeorm';
import { Order, OrderQuery, Receipt } from './model.js';

@Controller('orders')
export class Orders {
  constructor(@InjectRepository(Order) private readonly orders: Repository<Order>) {}

  @Post()
  @Returns(Order)
  create(@Body() order: Order): Promise<Order> {
    return this.orders.save(order);
  }

  @Get()
  @Returns([Order])
  list(@Query() { state, pageSize }: OrderQuery): Promise<Order[]> {
    return this.orders.find({ where: state ? { state } : {}, order: { id: 'ASC' }, take: pageSize });
  }

  @Patch(':id')
  @Returns(Order)
  async change(@Param('id') id: number, @PatchBody(Order) patch: PatchOf<Order>): Promise<Order> {
    return this.orders.save(await patch.applyTo(await this.load(id)));
  }

  @Post(':id/receipt')
  @UseInterceptors(FileInterceptor('scan', { limits: { fileSize: 1_000_000 } }))
  @Returns(Order)
  async attach(@Param('id') id: number, @Body() { name, scan }: Receipt): Promise<Order> {
    const order = await this.load(id);
    order.receiptName = name;
    order.receipt = Buffer.from(await scan.arrayBuffer());
    return this.orders.save(order);
  }

  private async load(id: number): Promise<Order> {
    const order = await this.orders.findOneBy({ id });
    if (!order) throw new NotFoundException();
    return order;
  }
}
